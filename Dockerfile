FROM eclipse-temurin:17-jdk AS build
WORKDIR /src
COPY mvnw pom.xml ./
COPY .mvn .mvn
COPY db db
COPY examples examples
COPY src/main src/main
RUN ./mvnw --batch-mode --quiet -Dmaven.test.skip=true package

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 --no-create-home joinscout \
 && install --directory --owner=joinscout /var/lib/joinscout
COPY --from=build /src/target/joinscout.jar /opt/joinscout/joinscout.jar
USER 10001
WORKDIR /var/lib/joinscout
# Beyond loopback the service wants JOINSCOUT_API_KEY, or JOINSCOUT_ALLOW_OPEN_ACCESS=true.
ENV SERVER_ADDRESS=0.0.0.0 JOINSCOUT_DATA_DIR=/var/lib/joinscout
EXPOSE 8080
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-XX:+UseTransparentHugePages", "-jar", "/opt/joinscout/joinscout.jar"]
