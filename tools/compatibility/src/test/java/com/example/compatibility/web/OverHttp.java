package com.example.compatibility.web;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.client.RestClient;

/** A client of the running application that takes any status for an answer. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
public abstract class OverHttp {

  @Value("http://127.0.0.1:${local.server.port}")
  protected String url;

  protected ResponseEntity<String> get(String path) {
    return send(RestClient.create(url).get().uri(path));
  }

  protected ResponseEntity<String> post(String path, String json) {
    return send(
        RestClient.create(url).post().uri(path).contentType(MediaType.APPLICATION_JSON).body(json));
  }

  private static ResponseEntity<String> send(RestClient.RequestHeadersSpec<?> request) {
    return request
        .retrieve()
        .onStatus(status -> true, (sent, response) -> {})
        .toEntity(String.class);
  }
}
