package io.github.resultify.spring.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.http.HttpHeaders;

class ErrHeadersTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    Cache-Control     | no-store, private                        | no-store, private
    cache-control     | public, max-age=60, immutable            |
    Cache-Control     | MAX-AGE=0,Must-Revalidate, s-maxage=10   | MAX-AGE=0, Must-Revalidate
    Cache-Control     | no-cache="Set-Cookie, public", max-age=9 | no-cache="Set-Cookie, public"
    CDN-Cache-Control | no-store, stale-if-error=60              | no-store
    Pragma            | no-cache                                 | no-cache
    Expires           | 0                                        | 0
    Expires           | Fri, 01 Jan 2100 00:00:00 GMT            |
    """)
  void errKeepsWhatRestrictsCaching(String name, String ofOk, String ofErr) {
    HttpHeaders headers = new HttpHeaders();
    headers.add(name, ofOk);

    assertThat(ErrHeaders.keptOf(headers).getFirst(name)).isEqualTo(ofErr);
  }
}
