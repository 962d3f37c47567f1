package io.github.resultify.benchmarks.subject;

import static io.github.resultify.Result.ok;

import io.github.resultify.Result;
import io.github.resultify.spring.aop.Resultify;
import io.github.resultify.spring.aop.ResultifyAutoConfiguration;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.util.Assert;

/** A successful call through a class proxy. */
@State(Scope.Thread)
public class Proxies {

  static class Service {
    @Resultify
    Result<Integer, Exception> next(int number) {
      return ok(number + 1);
    }
  }

  private final Service resultified;
  private final Service emptyAdvice;
  private int number = 1000;

  public Proxies() {
    try (AnnotationConfigApplicationContext context =
        new AnnotationConfigApplicationContext(ResultifyAutoConfiguration.class, Service.class)) {
      resultified = context.getBean(Service.class);
    }
    Assert.state(AopUtils.isCglibProxy(resultified), "@Resultify made no proxy");
    ProxyFactory factory = new ProxyFactory(new Service());
    factory.addAdvice((MethodInterceptor) MethodInvocation::proceed);
    emptyAdvice = (Service) factory.getProxy();
  }

  @Benchmark
  public Object proxyResultify() {
    return resultified.next(number);
  }

  @Benchmark
  public Object proxyEmpty() {
    return emptyAdvice.next(number);
  }
}
