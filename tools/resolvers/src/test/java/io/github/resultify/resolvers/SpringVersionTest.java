package io.github.resultify.resolvers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.result.UnresolvedDependencyResult;
import org.gradle.testfixtures.ProjectBuilder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An application has the same Spring jars with our BOM and artifacts as without them. */
class SpringVersionTest {

  private static final String VERSION = System.getProperty("resultify.version");

  private static final List<String> APPLICATION =
      List.of("org.springframework.boot:spring-boot-starter-web");

  private static final List<String> OURS =
      List.of(
          "io.github.resultify:result-spring-boot-starter",
          "io.github.resultify:result-spring-boot-starter-test");

  @TempDir static Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"3.4.0", "3.5.16"})
  void underMavenAndGradle(String boot) throws Exception {
    List<String> both = Stream.concat(OURS.stream(), APPLICATION.stream()).toList();
    // Maven goes first, and leaves the POMs where Gradle looks for them.
    List<String> alone = maven(boot, APPLICATION);

    assertThat(alone).contains("spring-boot:" + boot);
    assertThat(maven(boot, both)).isEqualTo(alone);
    assertThat(gradle(boot, both)).isEqualTo(alone);
  }

  private static List<String> maven(String boot, List<String> dependencies)
      throws IOException, InterruptedException {
    Path pom =
        Files.writeString(
            folder.resolve("pom.xml"),
            """
    <project><modelVersion>4.0.0</modelVersion>
      <groupId>com.example</groupId><artifactId>application</artifactId><version>1</version>
      <dependencyManagement><dependencies><dependency>
            <groupId>io.github.resultify</groupId><artifactId>result-bom</artifactId>
            <version>%s</version><type>pom</type><scope>import</scope>
          </dependency><dependency>
        <groupId>org.springframework.boot</groupId><artifactId>spring-boot-dependencies</artifactId>
        <version>%s</version><type>pom</type><scope>import</scope>
      </dependency></dependencies></dependencyManagement>
      <dependencies>%s</dependencies>
    </project>"""
                .formatted(
                    VERSION,
                    boot,
                    dependencies.stream().map(SpringVersionTest::xml).collect(joining())));
    Process maven =
        new ProcessBuilder(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "-B",
                "-f",
                pom.toString(),
                "-Dmaven.repo.local=" + System.getProperty("maven.repo.local"),
                "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:tree")
            .redirectErrorStream(true)
            .start();
    String tree = new String(maven.getInputStream().readAllBytes(), UTF_8);
    assertThat(maven.waitFor()).as(tree).isZero();
    return Pattern.compile("org\\.springframework[.a-z]*:([^:]+):jar:([^:]+)")
        .matcher(tree)
        .results()
        .map(match -> match.group(1) + ":" + match.group(2))
        .sorted()
        .toList();
  }

  private static String xml(String coordinates) {
    String[] parts = coordinates.split(":");
    return "<dependency><groupId>%s</groupId><artifactId>%s</artifactId></dependency>"
        .formatted(parts[0], parts[1]);
  }

  private static List<String> gradle(String boot, List<String> dependencies) {
    Project project = ProjectBuilder.builder().withProjectDir(folder.toFile()).build();
    project.getPluginManager().apply("java");
    project
        .getRepositories()
        .maven(
            local -> {
              local.setUrl(Path.of(System.getProperty("maven.repo.local")).toUri());
              local.metadataSources(
                  sources -> {
                    sources.mavenPom();
                    sources.ignoreGradleMetadataRedirection();
                  });
            });
    project
        .getDependencies()
        .add(
            "implementation",
            project
                .getDependencies()
                .platform("org.springframework.boot:spring-boot-dependencies:" + boot));
    project
        .getDependencies()
        .add(
            "implementation",
            project.getDependencies().platform("io.github.resultify:result-bom:" + VERSION));
    dependencies.forEach(dependency -> project.getDependencies().add("implementation", dependency));
    Configuration classPath = project.getConfigurations().getByName("runtimeClasspath");
    assertThat(
            classPath.getIncoming().getResolutionResult().getAllDependencies().stream()
                .filter(UnresolvedDependencyResult.class::isInstance)
                .map(dependency -> dependency.getRequested().getDisplayName()))
        .noneMatch(name -> name.contains("springframework") || name.contains("resultify"));
    return classPath.getIncoming().getResolutionResult().getAllComponents().stream()
        .map(component -> component.getModuleVersion())
        .filter(
            module ->
                module.getGroup().startsWith("org.springframework")
                    && !module.getName().endsWith("-dependencies"))
        .map(module -> module.getName() + ":" + module.getVersion())
        .sorted()
        .toList();
  }
}
