package com.example.shop;

import java.util.Map;
import java.util.Optional;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpMethod;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.web.SecurityFilterChain;

@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(ShopSecurity.Accounts.class)
class ShopSecurity {

  @ConfigurationProperties("shop")
  record Accounts(Map<String, Account> accounts) {}

  record Account(String password, String role) {}

  @Bean
  SecurityFilterChain access(HttpSecurity http) {
    return http.authorizeHttpRequests(
            requests ->
                requests
                    .requestMatchers("/orders/**")
                    .hasRole("CUSTOMER")
                    .requestMatchers(HttpMethod.GET)
                    .permitAll()
                    .requestMatchers("/error")
                    .permitAll()
                    .anyRequest()
                    .hasRole("ADMIN"))
        .httpBasic(Customizer.withDefaults())
        // There is no session, and other sites cannot post JSON without CORS.
        .sessionManagement(
            sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
        .csrf(AbstractHttpConfigurer::disable)
        .build();
  }

  @Bean
  UserDetailsService users(Accounts demo) {
    Map<String, Account> accounts = demo.accounts();
    return name ->
        Optional.ofNullable(accounts.get(name))
            .map(
                account ->
                    User.withUsername(name)
                        .password(account.password())
                        .roles(account.role())
                        .build())
            .orElseThrow(() -> new UsernameNotFoundException(name));
  }
}
