package grouplasso.platform.web;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a call whose body is a table in any format, and which so takes the reader's options as query parameters. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface TableBody {
    /** A CSV body that works, for the API's description. */
    String example();

    boolean required() default true;
}
