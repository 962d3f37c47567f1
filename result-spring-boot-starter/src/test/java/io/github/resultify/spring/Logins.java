package io.github.resultify.spring;

import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.security.autoconfigure.web.servlet.SecurityFilterAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.security.authentication.UserDetailsRepositoryReactiveAuthenticationManager;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.reactive.EnableWebFluxSecurity;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.core.userdetails.MapReactiveUserDetailsService;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.oauth2.jwt.JwtClaimsSet;
import org.springframework.security.oauth2.jwt.JwtEncoderParameters;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusJwtEncoder;
import org.springframework.security.oauth2.jwt.NimbusReactiveJwtDecoder;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.server.SecurityWebFilterChain;

/**
 * Spring Security for a {@link TestApp}, in the style that the property {@code login} names. Every
 * path but the error page needs the scope "books".
 */
public final class Logins {

  private static final javax.crypto.SecretKey KEY =
      new javax.crypto.spec.SecretKeySpec(new byte[32], "HmacSHA256");

  private Logins() {}

  /** Returns the header of a user who has one scope, which is also the user's name. */
  public static String basic(String scope) {
    return "Basic " + org.springframework.http.HttpHeaders.encodeBasicAuth(scope, "pw", null);
  }

  public static String bearer(String scope) {
    JwtClaimsSet claims = JwtClaimsSet.builder().subject("reader").claim("scope", scope).build();
    return "Bearer "
        + NimbusJwtEncoder.withSecretKey(KEY)
            .build()
            .encode(JwtEncoderParameters.from(claims))
            .getTokenValue();
  }

  private static List<UserDetails> users() {
    return Stream.of("books", "other")
        .map(scope -> User.withUsername(scope).password("pw").authorities("SCOPE_" + scope).build())
        .toList();
  }

  /** Hashing a password would take longer than the rest of a request. */
  static class PlainText implements PasswordEncoder {
    @Override
    public String encode(CharSequence password) {
      return password.toString();
    }

    @Override
    public boolean matches(CharSequence password, String stored) {
      return stored.contentEquals(password);
    }
  }

  @Import(PlainText.class)
  @EnableWebSecurity
  @ImportAutoConfiguration(SecurityFilterAutoConfiguration.class)
  public static class OnServlets {
    @Bean
    SecurityFilterChain chain(HttpSecurity http, @Value("${login}") String style) {
      http.authorizeHttpRequests(
              requests ->
                  requests
                      .requestMatchers(request -> request.getRequestURI().equals("/error"))
                      .permitAll()
                      .anyRequest()
                      .hasAuthority("SCOPE_books"))
          .cors(Customizer.withDefaults())
          .requestCache(cache -> cache.disable())
          .userDetailsService(new InMemoryUserDetailsManager(users()))
          .csrf(csrf -> csrf.disable());
      switch (style) {
        case "JWT" ->
            http.oauth2ResourceServer(
                server ->
                    server.jwt(jwt -> jwt.decoder(NimbusJwtDecoder.withSecretKey(KEY).build())));
        case "FORM" ->
            http.formLogin(Customizer.withDefaults()).httpBasic(Customizer.withDefaults());
        default -> http.httpBasic(Customizer.withDefaults());
      }
      return http.build();
    }
  }

  @EnableWebFluxSecurity
  public static class OnWebFlux {
    @Bean
    SecurityWebFilterChain chain(ServerHttpSecurity http, @Value("${login}") String style) {
      var users =
          new UserDetailsRepositoryReactiveAuthenticationManager(
              new MapReactiveUserDetailsService(users()));
      users.setPasswordEncoder(new PlainText());
      http.authorizeExchange(requests -> requests.anyExchange().hasAuthority("SCOPE_books"))
          .requestCache(cache -> cache.disable())
          .authenticationManager(users)
          .csrf(csrf -> csrf.disable());
      switch (style) {
        case "JWT" ->
            http.oauth2ResourceServer(
                server ->
                    server.jwt(
                        jwt ->
                            jwt.jwtDecoder(NimbusReactiveJwtDecoder.withSecretKey(KEY).build())));
        case "FORM" ->
            http.formLogin(Customizer.withDefaults()).httpBasic(Customizer.withDefaults());
        default -> http.httpBasic(Customizer.withDefaults());
      }
      return http.build();
    }
  }
}
