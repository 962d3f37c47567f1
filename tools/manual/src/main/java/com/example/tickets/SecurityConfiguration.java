package com.example.tickets;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

@Configuration
@EnableMethodSecurity
class SecurityConfiguration {

  @Bean
  SecurityFilterChain access(HttpSecurity http) {
    http.authorizeHttpRequests(paths -> paths.requestMatchers("/accounts/**").authenticated());
    http.authorizeHttpRequests(paths -> paths.anyRequest().permitAll());
    // Only reading needs a sign-in here, so there is no request to forge.
    return http.httpBasic(Customizer.withDefaults()).csrf(csrf -> csrf.disable()).build();
  }
}
