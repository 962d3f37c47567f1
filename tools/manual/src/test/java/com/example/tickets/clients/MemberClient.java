package com.example.tickets.clients;

import com.example.tickets.members.MemberForm;
import io.github.resultify.Result;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.service.annotation.PostExchange;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

public interface MemberClient {

  @PostExchange("/members")
  Result<Long, ProblemDetail> join(@RequestBody MemberForm form);

  /** Returns the text to show beside each field. The key "" is for the form as a whole. */
  static Map<String, String> textsOf(ProblemDetail problem) {
    Map<String, String> texts = new LinkedHashMap<>();
    JsonNode members = JsonMapper.shared().valueToTree(problem.getProperties());
    for (JsonNode entry : members.path("errors")) {
      texts.putIfAbsent(
          entry.path("pointer").asString(""), entry.path("detail").asString("Invalid"));
    }
    if (texts.isEmpty()) {
      texts.put("", Objects.requireNonNullElse(problem.getDetail(), "Please try again"));
    }
    return texts;
  }
}
