package com.example.frameworks.warnings;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.ai.mcp.annotation.McpComplete;
import org.springframework.ai.mcp.annotation.McpElicitation;
import org.springframework.ai.mcp.annotation.McpPrompt;
import org.springframework.ai.mcp.annotation.McpResource;
import org.springframework.ai.mcp.annotation.McpSampling;
import org.springframework.ai.mcp.annotation.McpTool;
import org.springframework.ai.support.ToolCallbacks;
import org.springframework.ai.tool.annotation.Tool;
import org.springframework.ai.tool.execution.ToolExecutionException;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cloud.stream.binder.test.TestChannelBinderConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.data.rest.core.annotation.HandleAfterLinkDelete;
import org.springframework.data.rest.core.annotation.HandleBeforeCreate;
import org.springframework.integration.annotation.Aggregator;
import org.springframework.integration.annotation.InboundChannelAdapter;
import org.springframework.integration.annotation.Splitter;
import org.springframework.shell.core.command.annotation.Command;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.soap.addressing.server.annotation.Action;
import org.springframework.ws.soap.server.endpoint.annotation.SoapAction;

/** The starter knows these annotations by name, so they are checked against the real ones. */
@ExtendWith(OutputCaptureExtension.class)
class AnnotationsTest {

  interface Annotated {
    @Tool
    Result<String, String> tool();

    @dev.langchain4j.agent.tool.Tool
    Result<String, String> langChainTool();

    @McpTool
    Result<String, String> mcpTool();

    @McpResource
    Result<String, String> mcpResource();

    @McpPrompt
    Result<String, String> mcpPrompt();

    @McpComplete
    Result<String, String> mcpComplete();

    @McpSampling(clients = "a")
    Result<String, String> mcpSampling();

    @McpElicitation(clients = "a")
    Result<String, String> mcpElicitation();

    @HandleBeforeCreate
    Result<Void, String> beforeCreate(Object entity);

    @HandleAfterLinkDelete
    Result<Void, String> afterLinkDelete(Object entity);

    @Command
    Result<String, String> command();

    @PayloadRoot(localPart = "a")
    @PayloadRoot(localPart = "b")
    Result<String, String> payloadRoots();

    @SoapAction("a")
    Result<String, String> soapAction();

    @Action("a")
    Result<String, String> addressingAction();

    @Splitter
    Result<String, String> splitter();

    @Aggregator
    Result<String, String> aggregator();

    @InboundChannelAdapter
    Result<String, String> source();
  }

  /** The bean is never created, so no library acts on its annotations. */
  @EnableAutoConfiguration
  @Import(TestChannelBinderConfiguration.class)
  static class Application {
    @Bean
    @Lazy
    Annotated annotated() {
      throw new AssertionError("The check must not create a lazy bean");
    }
  }

  @Test
  void eachMethodIsNamedOnce(CapturedOutput output) {
    new SpringApplicationBuilder(Application.class)
        .web(WebApplicationType.NONE)
        .run("--spring.sql.init.mode=never")
        .close();

    assertThat(Stream.of(Annotated.class.getMethods()).map(Method::getName))
        .allSatisfy(
            name ->
                assertThat(output).containsOnlyOnce("Annotated." + name + "() returns a Result"));
  }

  static class ResultTool {
    @Tool
    Result<String, String> reserve() {
      return err("sold out");
    }
  }

  static class RemediedTool {
    @Tool
    String reserve() {
      return new ResultTool().reserve().orThrow();
    }
  }

  @Test
  void toolCallFailsOnlyWithOrThrow() {
    assertThat(ToolCallbacks.from(new ResultTool())[0].call("{}")).contains("sold out");
    assertThatThrownBy(() -> ToolCallbacks.from(new RemediedTool())[0].call("{}"))
        .isInstanceOf(ToolExecutionException.class)
        .hasCauseInstanceOf(ErrException.class);
  }
}
