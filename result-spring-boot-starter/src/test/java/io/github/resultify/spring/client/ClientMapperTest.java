package io.github.resultify.spring.client;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;
import tools.jackson.databind.json.JsonMapper;

/** What a client's mapper omits when it writes has no bearing on the errors that it reads. */
class ClientMapperTest {

  record Refused(String note, List<Integer> ids, Map<String, String> tags) {}

  private static final Refused EMPTY =
      new Refused("", List.of(), Collections.singletonMap("colour", null));

  interface Calls {
    @GetExchange("/refused")
    Result<String, Refused> refused();
  }

  @RestController
  static class Server {
    @GetMapping("/refused")
    Result<String, Refused> refused() {
      return err(EMPTY);
    }
  }

  @AutoClose
  private static final TestApp APP = TestApp.start(Server.class, "result.web.default-status=409");

  @ParameterizedTest
  @EnumSource(names = {"NON_NULL", "NON_EMPTY", "NON_DEFAULT"})
  @SuppressWarnings("removal") // The converter of Boot 3.5.
  void emptyValuesArriveAsTheyWereSent(JsonInclude.Include include) {
    JsonInclude.Value inclusion = JsonInclude.Value.construct(include, include);
    HttpMessageConverter<?> jackson3 =
        new JacksonJsonHttpMessageConverter(
            JsonMapper.builder().changeDefaultPropertyInclusion(any -> inclusion).build());
    HttpMessageConverter<?> jackson2 =
        new org.springframework.http.converter.json.MappingJackson2HttpMessageConverter(
            new ObjectMapper().setDefaultPropertyInclusion(inclusion));

    assertThat(callsWith(jackson3).refused()).isEqualTo(err(EMPTY));
    assertThat(callsWith(jackson2).refused()).isEqualTo(err(EMPTY));
  }

  private static Calls callsWith(HttpMessageConverter<?> json) {
    RestClient client =
        RestClient.builder()
            .baseUrl(APP.url())
            .configureMessageConverters(
                converters -> converters.registerDefaults().withJsonConverter(json))
            .build();
    return HttpServiceProxyFactory.builderFor(ResultExchangeAdapter.create(client))
        .build()
        .createClient(Calls.class);
  }
}
