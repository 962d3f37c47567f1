package com.example.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.test.autoconfigure.OverrideAutoConfiguration;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;
import org.springframework.test.context.BootstrapWith;
import org.springframework.util.ClassUtils;

/** Reads the test slices from Boot's jars. */
public final class ShippedSlices {

  private static final List<String> SINCE_BOOT_3 =
      List.of(
          "DataCassandraTest",
          "DataCouchbaseTest",
          "DataElasticsearchTest",
          "DataJdbcTest",
          "DataJpaTest",
          "DataLdapTest",
          "DataMongoTest",
          "DataNeo4jTest",
          "DataR2dbcTest",
          "DataRedisTest",
          "GraphQlTest",
          "JdbcTest",
          "JooqTest",
          "JsonTest",
          "RestClientTest",
          "WebFluxTest",
          "WebMvcTest",
          "WebServiceClientTest",
          "WebServiceServerTest");

  private ShippedSlices() {}

  /**
   * Fails if Boot has a slice that is not listed, or one without the annotation by which the
   * starter recognizes a slice. A new slice that has controllers also needs an includes file in the
   * starter.
   */
  public static void assertAreThoseOfBoot3And(String... newer) throws IOException {
    List<String> found = new ArrayList<>();
    for (Resource file :
        new PathMatchingResourcePatternResolver()
            .getResources("classpath*:org/springframework/boot/**/autoconfigure/**/*Test.class")) {
      AnnotationMetadata type =
          new SimpleMetadataReaderFactory().getMetadataReader(file).getAnnotationMetadata();
      if (type.isAnnotation() && type.isAnnotated(BootstrapWith.class.getName())) {
        found.add(ClassUtils.getShortName(type.getClassName()));
        assertThat(type.getAnnotationAttributes(OverrideAutoConfiguration.class.getName()))
            .as(type.getClassName())
            .containsEntry("enabled", false);
      }
    }
    List<String> expected = new ArrayList<>(SINCE_BOOT_3);
    expected.addAll(List.of(newer));
    assertThat(found).containsExactlyInAnyOrderElementsOf(expected);
  }
}
