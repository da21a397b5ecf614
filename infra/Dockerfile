# From the repository's root: docker build -f infra/Dockerfile -t sluice:0.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 mvn -B -q -Dquick -Dmaven.test.skip -pl services/cli -am package

FROM eclipse-temurin:17-jre
COPY --from=build /source/services/cli/target/sluice /opt/sluice
# The first command caches the classes that later ones start from.
RUN /opt/sluice/bin/sluice --version
# Half of the memory is left for a simulator's own processes.
ENV PATH=/opt/sluice/bin:$PATH JAVA_OPTS="-XX:MaxRAMPercentage=50 -XX:+ExitOnOutOfMemoryError"
USER 10001:10001
WORKDIR /tmp
EXPOSE 8080
ENTRYPOINT ["sluice"]
CMD ["--help"]
