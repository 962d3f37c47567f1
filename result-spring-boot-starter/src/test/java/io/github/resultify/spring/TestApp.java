package io.github.resultify.spring;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.support.BeanNameGenerator;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurationImportSelector;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.aop.AopAutoConfiguration;
import org.springframework.boot.autoconfigure.context.MessageSourceAutoConfiguration;
import org.springframework.boot.autoconfigure.context.PropertyPlaceholderAutoConfiguration;
import org.springframework.boot.autoconfigure.task.TaskExecutionAutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.boot.http.codec.autoconfigure.CodecsAutoConfiguration;
import org.springframework.boot.http.converter.autoconfigure.HttpMessageConvertersAutoConfiguration;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.reactor.netty.autoconfigure.NettyReactiveWebServerAutoConfiguration;
import org.springframework.boot.tomcat.autoconfigure.servlet.TomcatServletWebServerAutoConfiguration;
import org.springframework.boot.webflux.autoconfigure.HttpHandlerAutoConfiguration;
import org.springframework.boot.webflux.autoconfigure.WebFluxAutoConfiguration;
import org.springframework.boot.webflux.autoconfigure.error.ErrorWebFluxAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.AnnotationAttributes;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.http.client.ReactorResourceFactory;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A real Boot application on a loopback port, with the starter and only the web parts of Boot. */
public final class TestApp implements AutoCloseable {

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** Pass this to start an application without the starter's auto-configurations. */
  public static final String WITHOUT_STARTER = "without-starter";

  private final ConfigurableApplicationContext context;

  private TestApp(ConfigurableApplicationContext context) {
    this.context = context;
  }

  /** Starts with the given classes as beans and the given strings as command-line properties. */
  public static TestApp start(Object... parts) {
    return start(new SpringApplication(Web.class), parts);
  }

  /** The same on WebFlux and Netty. */
  public static TestApp startReactive(Object... parts) {
    SpringApplication application = new SpringApplication(Reactive.class);
    application.setWebApplicationType(WebApplicationType.REACTIVE);
    return start(application, parts);
  }

  private static TestApp start(SpringApplication application, Object[] parts) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--server.port=0",
                "--server.address=127.0.0.1",
                "--server.shutdown=immediate",
                "--spring.main.banner-mode=off"));
    for (Object part : parts) {
      if (part instanceof Class<?> source) {
        application.addPrimarySources(List.of(source));
      } else if (part instanceof BeanNameGenerator names) {
        application.setBeanNameGenerator(names);
      } else {
        arguments.add("--" + part);
      }
    }
    application.setRegisterShutdownHook(false);
    return new TestApp(application.run(arguments.toArray(String[]::new)));
  }

  /** Returns the starter's auto-configurations, as an application would find them. */
  public static AutoConfigurations starter() {
    return AutoConfigurations.of(
        starterNames()
            .map(name -> ClassUtils.resolveClassName(name, null))
            .toArray(Class<?>[]::new));
  }

  private static Stream<String> starterNames() {
    return ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
        .filter(name -> name.startsWith("io.github.resultify"));
  }

  public <T> T bean(Class<T> type) {
    return context.getBean(type);
  }

  public Object bean(String name) {
    return context.getBean(name);
  }

  public ConfigurableApplicationContext context() {
    return context;
  }

  public int port() {
    return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
  }

  public String url() {
    return "http://127.0.0.1:" + port();
  }

  public Reply get(String path, String... headers) {
    return send("GET", path, "", headers);
  }

  public Reply post(String path, String json) {
    return send("POST", path, json, "Content-Type", "application/json");
  }

  public Reply send(String method, String path, String body, String... headers) {
    return send(port(), method, path, body, headers);
  }

  /** Returns Actuator's port, which is the application's unless it has one of its own. */
  public int managementPort() {
    return context.getEnvironment().getProperty("local.management.port", Integer.class, port());
  }

  public Reply send(int port, String method, String path, String body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .timeout(Duration.ofSeconds(30))
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    if (headers.length > 0) {
      request.headers(headers);
    }
    HttpResponse<String> response =
        CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
    return new Reply(
        response.statusCode(),
        HttpHeaders.of(response.headers().map(), (name, value) -> !name.equalsIgnoreCase("date")),
        response.body());
  }

  /** Reads JSON in which single quotes stand for double ones. */
  public static JsonNode json(String text) {
    return JsonMapper.shared().readTree(text.replace('\'', '"'));
  }

  @Override
  public void close() {
    context.close();
  }

  /** A response without its date, so that two can be compared. */
  public record Reply(int status, HttpHeaders headers, String body) {
    public String header(String name) {
      return headers.firstValue(name).orElse(null);
    }

    public JsonNode json() {
      return JsonMapper.shared().readTree(body);
    }

    public String at(String pointer) {
      JsonNode node = json().at(pointer);
      return node.isMissingNode() ? null : node.asString();
    }
  }

  @Import(Selector.class)
  @ImportAutoConfiguration({
    PropertyPlaceholderAutoConfiguration.class,
    MessageSourceAutoConfiguration.class,
    AopAutoConfiguration.class,
    TaskExecutionAutoConfiguration.class,
    JacksonAutoConfiguration.class,
    HttpMessageConvertersAutoConfiguration.class,
    TomcatServletWebServerAutoConfiguration.class,
    DispatcherServletAutoConfiguration.class,
    WebMvcAutoConfiguration.class,
    ErrorMvcAutoConfiguration.class
  })
  static class Web {}

  @Import(Selector.class)
  @ImportAutoConfiguration({
    PropertyPlaceholderAutoConfiguration.class,
    MessageSourceAutoConfiguration.class,
    AopAutoConfiguration.class,
    JacksonAutoConfiguration.class,
    CodecsAutoConfiguration.class,
    NettyReactiveWebServerAutoConfiguration.class,
    HttpHandlerAutoConfiguration.class,
    WebFluxAutoConfiguration.class,
    ErrorWebFluxAutoConfiguration.class
  })
  static class Reactive {
    /** Closing an application that shares the global event loops would stop the others. */
    @Bean
    ReactorResourceFactory reactorResourceFactory() {
      ReactorResourceFactory resources = new ReactorResourceFactory();
      resources.setUseGlobalResources(false);
      resources.setShutdownQuietPeriod(Duration.ZERO);
      return resources;
    }
  }

  static class Selector extends AutoConfigurationImportSelector {
    @Override
    protected AutoConfigurationEntry getAutoConfigurationEntry(AnnotationMetadata metadata) {
      return super.getAutoConfigurationEntry(AnnotationMetadata.introspect(Marker.class));
    }

    @Override
    protected List<String> getCandidateConfigurations(
        AnnotationMetadata metadata, AnnotationAttributes attributes) {
      return starterNames().toList();
    }

    @Override
    protected boolean isEnabled(AnnotationMetadata metadata) {
      return !getEnvironment().containsProperty(WITHOUT_STARTER);
    }
  }

  @EnableAutoConfiguration
  static class Marker {}
}
