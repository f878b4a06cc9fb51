ARG BUILD_IMAGE=eclipse-temurin:25-jdk
ARG RUNTIME_IMAGE=eclipse-temurin:25-jre

FROM ${BUILD_IMAGE} AS build
ARG MAVEN_ARGS
WORKDIR /build
COPY mvnw pom.xml ./
COPY .mvn .mvn
COPY examples examples
COPY src/main src/main
# These goals, unlike the package phase, download none of the tests' dependencies.
RUN --mount=type=cache,target=/root/.m2 \
    ./mvnw --batch-mode --no-transfer-progress compile jar:jar spring-boot:repackage \
    && java -Djarmode=tools -jar target/group-lasso.jar extract --layers --destination layers

FROM ${RUNTIME_IMAGE}
LABEL org.opencontainers.image.title="Group Lasso Service" \
      org.opencontainers.image.description="Fits the l1,p Group-Lasso over HTTP"
# A runtime without the Vector API fails here, not at the first start.
# Group 0 may write the store, for platforms that choose the user id themselves.
RUN java --describe-module jdk.incubator.vector >/dev/null \
    && install -d -o 10001 -g 0 -m 0770 /data
WORKDIR /app
COPY --from=build /build/layers/dependencies/ ./
COPY --from=build /build/layers/snapshot-dependencies/ ./
COPY --from=build /build/layers/application/ ./

# Nothing could reach the container's own loopback. With this address, a start without credentials stops and says why.
ENV SERVER_ADDRESS=0.0.0.0 \
    GROUPLASSO_DATADIR=/data
USER 10001:10001
VOLUME /data
EXPOSE 8080
HEALTHCHECK --start-period=2m CMD ["bash", "-c", \
    "exec 3<>/dev/tcp/127.0.0.1/${MANAGEMENT_SERVER_PORT:-${SERVER_PORT:-8080}} && printf 'GET /actuator/health/readiness HTTP/1.0\\r\\n\\r\\n' >&3 && read -r _ status _ <&3 && [ $status = 200 ]"]
ENTRYPOINT ["java", "--add-modules=jdk.incubator.vector", "-XX:MaxRAMPercentage=75", "-jar", "/app/group-lasso.jar"]
