package io.github.resultify.spring.internal.json;

import com.fasterxml.jackson.annotation.JsonIdentityReference;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonObjectFormatVisitor;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.List;

/** Collects the members that a Jackson 2 mapper writes as their declared types. */
final class Jackson2Members extends JsonObjectFormatVisitor.Base {

  private final List<Member> members = new ArrayList<>();

  private Jackson2Members() {}

  static List<Member> writtenBy(ObjectMapper mapper, Class<?> type) throws JsonMappingException {
    Jackson2Members visitor = new Jackson2Members();
    mapper.acceptJsonFormatVisitor(
        type,
        new JsonFormatVisitorWrapper.Base() {
          @Override
          public JsonObjectFormatVisitor expectObjectFormat(JavaType object) {
            return visitor;
          }
        });
    return visitor.members;
  }

  @Override
  public void property(BeanProperty property) {
    optionalProperty(property);
  }

  @Override
  public void optionalProperty(BeanProperty property) {
    JsonIdentityReference reference = property.getAnnotation(JsonIdentityReference.class);
    if (property.getMember() != null
        && property.getMember().getMember() != null
        && property.getAnnotation(JsonSerialize.class) == null
        && (reference == null || !reference.alwaysAsId())) {
      members.add(property.getMember().getMember());
    }
  }
}
