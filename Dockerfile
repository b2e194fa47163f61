# One image for each service: docker build --build-arg SERVICE=inference -t wallflux/inference-service:0.3.0 .
FROM maven:3.9-eclipse-temurin-17-noble AS build
WORKDIR /source
COPY . .
RUN mvn --batch-mode --no-transfer-progress -Dquick -Dmaven.test.skip -am package \
    -pl ingest-service,preprocess-service,inference-service,design-service,dashboard-service,notify-service

# The tags name their Ubuntu release, since a new one can change the tools that are used below.
FROM eclipse-temurin:17-jre-noble
ARG SERVICE
RUN groupadd --gid 10001 wallflux \
    && useradd --uid 10001 --gid wallflux --no-create-home --home-dir /var/lib/wallflux --shell /usr/sbin/nologin wallflux \
    && install -d -o wallflux -g wallflux /var/lib/wallflux
COPY --from=build /source/${SERVICE}-service/target/quarkus-app /opt/wallflux
USER 10001:10001
ENV QUARKUS_HTTP_HOST=0.0.0.0
ENV QUARKUS_HTTP_PORT=8080
ENV WALLFLUX_STATE_DIR=/var/lib/wallflux/state
ENV MALLOC_ARENA_MAX=2
EXPOSE 8080
# Half of the memory is left to RocksDB and the JVM itself.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=50", "-XX:+ExitOnOutOfMemoryError", "-jar", "/opt/wallflux/quarkus-run.jar"]
