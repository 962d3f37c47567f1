package io.github.resultify.spring.internal.json;

import com.fasterxml.jackson.annotation.JsonIdentityReference;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import tools.jackson.databind.jsonFormatVisitors.JsonObjectFormatVisitor;

/** Collects the members that a Jackson 3 mapper writes as their declared types. */
final class Jackson3Members extends JsonObjectFormatVisitor.Base {

  private final List<Member> members = new ArrayList<>();

  private Jackson3Members() {
    super(null);
  }

  static List<Member> writtenBy(ObjectMapper mapper, Class<?> type) {
    Jackson3Members visitor = new Jackson3Members();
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
