package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Keeps the Javadoc true: every public type has an example, which is quoted from a test source of
 * its module that has {@code JavadocExamples} in its name. So the build compiles each example.
 */
class JavadocTest {

  private static final Pattern EXAMPLE = Pattern.compile("(?s)<pre>\\{@code\\s(.*?)}</pre>");

  private record PublicType(String name, List<String> examples) {}

  static List<Path> libraries() throws IOException {
    try (Stream<Path> modules = Files.list(Path.of(".."))) {
      return modules
          .filter(module -> module.getFileName().toString().startsWith("result-"))
          .filter(module -> Files.isDirectory(module.resolve("src/main/java")))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void everyPublicTypeHasAnExample(Path library) throws IOException {
    assertThat(publicTypes(library))
        .isNotEmpty()
        .filteredOn(type -> type.examples().isEmpty())
        .map(PublicType::name)
        .as("public types without a <pre>{@code ...}</pre> block in their Javadoc")
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void examplesAreQuotedFromCompiledSources(Path library) throws IOException {
    List<String> sources = new ArrayList<>();
    for (Path source : javaFiles(library.resolve("src/test/java"))) {
      if (source.getFileName().toString().contains("JavadocExamples")) {
        sources.add(squeezed(Files.readString(source)));
      }
    }

    assertThat(publicTypes(library).stream().flatMap(type -> type.examples().stream()))
        .filteredOn(example -> sources.stream().noneMatch(code -> code.contains(squeezed(example))))
        .as("examples that no JavadocExamples source of the module contains")
        .isEmpty();
  }

  private static List<PublicType> publicTypes(Path library) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      var sources = files.getJavaFileObjectsFromPaths(javaFiles(library.resolve("src/main/java")));
      JavacTask task =
          (JavacTask) compiler.getTask(null, files, null, List.of("-proc:none"), null, sources);
      List<PublicType> types = new ArrayList<>();
      for (CompilationUnitTree unit : task.parse()) {
        String packageName = unit.getPackageName() + ".";
        if (!packageName.contains(".internal.")) {
          collect(
              new TreePath(unit), unit.getTypeDecls(), packageName, Trees.instance(task), types);
        }
      }
      return types;
    }
  }

  private static void collect(
      TreePath owner,
      List<? extends Tree> members,
      String prefix,
      Trees trees,
      List<PublicType> types) {
    for (Tree member : members) {
      if (member instanceof ClassTree type && isPublic(type, owner.getLeaf())) {
        TreePath path = new TreePath(owner, type);
        String name = prefix + type.getSimpleName();
        String comment = Objects.requireNonNullElse(trees.getDocComment(path), "");
        types.add(new PublicType(name, examplesIn(comment)));
        collect(path, type.getMembers(), name + ".", trees, types);
      }
    }
  }

  private static boolean isPublic(ClassTree type, Tree owner) {
    return type.getModifiers().getFlags().contains(Modifier.PUBLIC)
        || owner.getKind() == Tree.Kind.INTERFACE
        || owner.getKind() == Tree.Kind.ANNOTATION_TYPE;
  }

  private static List<String> examplesIn(String comment) {
    return EXAMPLE
        .matcher(comment)
        .results()
        .map(match -> match.group(1))
        .filter(code -> !squeezed(code).isEmpty())
        .toList();
  }

  private static String squeezed(String code) {
    return code.replaceAll("//.*", "").replaceAll("\\s", "");
  }

  private static List<Path> javaFiles(Path directory) throws IOException {
    try (Stream<Path> paths = Files.walk(directory)) {
      return paths.filter(path -> path.toString().endsWith(".java")).toList();
    }
  }
}
