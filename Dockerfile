# One image for each service: docker build --build-arg SERVICE=inference -t wallflux/inference-service:0.3.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn --batch-mode --no-transfer-progress -Dquick -Dmaven.test.skip -am package \
    -pl ingest-service,preprocess-service,inference-service,design-service,dashboard-service,notify-service

FROM eclipse-temurin:17-jre
ARG SERVICE
RUN install -d -o 10001 -g 10001 /var/lib/wallflux
COPY --from=build /source/${SERVICE}-service/target/quarkus-app /opt/wallflux
USER 10001:10001
ENV QUARKUS_HTTP_HOST=0.0.0.0
ENV QUARKUS_HTTP_PORT=8080
ENV WALLFLUX_STATE_DIR=/var/lib/wallflux/state
ENV MALLOC_ARENA_MAX=2
EXPOSE 8080
# Half of the memory is left to RocksDB and the JVM itself.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=50", "-XX:+ExitOnOutOfMemoryError", "-jar", "/opt/wallflux/quarkus-run.jar"]
