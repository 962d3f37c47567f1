package io.github.resultify.spring.client;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.github.resultify.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.client.HttpComponentsClientHttpRequestFactory;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.http.converter.json.GsonHttpMessageConverter;
import org.springframework.web.client.HttpClientErrorException;
import org.springframework.web.client.RestClient;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;

/** A server that is not ours, through each HTTP client. */
@ParameterizedClass
@ValueSource(strings = {"apache", "jdk", "simple"})
class ForeignServerTest {

  record Refused(String name, long id) {}

  interface Remote {
    @GetExchange
    Result<String, Refused> call();
  }

  @Parameter String library;

  private final AtomicLong sent = new AtomicLong();

  private HttpServer server;

  private Remote serving(
      Map<String, String> headers, byte[] body, int times, UnaryOperator<RestClient.Builder> setup)
      throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          headers.forEach(exchange.getResponseHeaders()::add);
          exchange.sendResponseHeaders(409, 0);
          try (OutputStream out =
              headers.containsKey("Content-Encoding")
                  ? new java.util.zip.GZIPOutputStream(exchange.getResponseBody())
                  : exchange.getResponseBody()) {
            for (int i = 0; i < times; i++) {
              out.write(body);
              sent.addAndGet(body.length);
            }
          }
        });
    server.start();
    RestClient client =
        setup
            .apply(
                RestClient.builder()
                    .baseUrl("http://127.0.0.1:" + server.getAddress().getPort())
                    .requestFactory(
                        switch (library) {
                          case "apache" -> new HttpComponentsClientHttpRequestFactory();
                          case "jdk" -> new JdkClientHttpRequestFactory();
                          default -> new SimpleClientHttpRequestFactory();
                        }))
            .build();
    return HttpServiceProxyFactory.builderFor(ResultExchangeAdapter.create(client))
        .build()
        .createClient(Remote.class);
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "ISO-8859-1, false",
    "UTF-16, false",
    "UTF-16LE, true",
    "windows-1252, true"
  })
  void errIsReadInItsDeclaredCharset(Charset charset, boolean gson) throws IOException {
    byte[] body =
        "{\"code\":\"refused\",\"data\":{\"name\":\"Müller\",\"id\":9007199254740993}}"
            .getBytes(charset);
    Remote remote =
        serving(
            Map.of("Content-Type", "application/problem+json;charset=" + charset),
            body,
            1,
            builder ->
                gson
                    ? builder.configureMessageConverters(
                        converters -> converters.withJsonConverter(new GsonHttpMessageConverter()))
                    : builder);

    assertThat(remote.call()).isEqualTo(err(new Refused("Müller", 9007199254740993L)));
  }

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, true"})
  void hugeBodyIsAbandonedAtTheLimit(boolean packed, boolean intercepted) throws IOException {
    byte[] noise = new byte[1 << 20];
    new Random(9457).nextBytes(noise);
    Remote remote =
        serving(
            packed ? Map.of("Content-Encoding", "gzip") : Map.of(),
            noise,
            200,
            builder ->
                intercepted
                    ? builder.requestInterceptor(
                        (request, body, next) -> next.execute(request, body))
                    : builder);

    assertThatThrownBy(remote::call).isInstanceOf(HttpClientErrorException.Conflict.class);
    assertThat(sent).as("bytes sent, socket buffers included").hasValueLessThan(64 << 20);
  }

  @Test
  void withoutBufferingEachCallOfGetBodyContinuesTheStream() throws IOException {
    List<Integer> read = new ArrayList<>();
    Remote remote =
        serving(
            Map.of(),
            "ab".getBytes(StandardCharsets.UTF_8),
            1,
            builder ->
                builder.defaultStatusHandler(
                    HttpStatusCode::isError,
                    (request, response) -> {
                      for (int i = 0; i < 3; i++) {
                        read.add(response.getBody().read());
                      }
                      throw new IllegalStateException("own");
                    }));

    assertThatThrownBy(remote::call).hasMessage("own");
    assertThat(read).containsExactly((int) 'a', (int) 'b', -1);
  }
}
