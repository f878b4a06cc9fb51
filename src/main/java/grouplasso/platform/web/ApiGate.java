package grouplasso.platform.web;

import static grouplasso.model.request.Words.quote;

import grouplasso.platform.Refusal;
import grouplasso.platform.Settings;
import grouplasso.table.ReadOptions;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;

/** Runs before every API call. A misspelt option must not pass for one that was left out. */
final class ApiGate implements HandlerInterceptor {
    private final Settings.Role role;

    ApiGate(Settings.Role role) {
        this.role = role;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (!role.servesApi()) {
            throw Refusal.notFound(
                    "This replica only runs jobs (grouplasso.role=worker). Call one that serves the API.");
        }
        if (handler instanceof HandlerMethod call && request.getDispatcherType() == DispatcherType.REQUEST) {
            checkParameters(request, call);
        }
        return true;
    }

    private static void checkParameters(HttpServletRequest request, HandlerMethod call) {
        List<String> single = new ArrayList<>();
        for (MethodParameter parameter : call.getMethodParameters()) {
            if (parameter.hasParameterAnnotation(RequestParam.class)) {
                single.add(parameter.getParameter().getName());
            }
        }
        List<String> known = new ArrayList<>(single);
        if (call.hasMethodAnnotation(TableBody.class)) {
            known.addAll(ReadOptions.PARAMETERS);
        }
        for (Map.Entry<String, String[]> given : request.getParameterMap().entrySet()) {
            String name = given.getKey();
            if (!known.contains(name)) {
                throw UnknownName.refusal("parameter", name, name, known);
            }
            if (given.getValue().length > 1 && single.contains(name)) {
                throw Refusal.malformed(name, "The parameter " + quote(name) + " is given more than once.");
            }
        }
    }
}
