package com.example.compatibility;

import io.github.resultify.Result;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.FieldVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.core.io.ClassPathResource;

/** Finds what a class file calls or reads of Spring that this version of Spring lacks. */
final class SpringReferences extends MethodVisitor {

  private final Set<String> missing = new TreeSet<>();

  private SpringReferences() {
    super(SpringAsmInfo.ASM_VERSION);
  }

  static Set<String> missingFor(InputStream classFile) throws IOException {
    SpringReferences references = new SpringReferences();
    new ClassReader(classFile)
        .accept(
            new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
              @Override
              public MethodVisitor visitMethod(
                  int access,
                  String name,
                  String descriptor,
                  String signature,
                  String[] exceptions) {
                return references;
              }
            },
            ClassReader.SKIP_DEBUG);
    return references.missing;
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean onInterface) {
    check(owner, name + descriptor);
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
    check(owner, name + descriptor);
  }

  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... arguments) {
    for (Object argument : arguments) {
      if (argument instanceof Handle target) {
        check(target.getOwner(), target.getName() + target.getDesc());
      }
    }
  }

  /** A package that is absent as a whole belongs to an optional library. */
  private void check(String owner, String member) {
    if (owner.startsWith("org/springframework/")
        && fileOf(owner.replaceFirst("[^/]+$", "package-info")).exists()
        && !has(owner, member)) {
      missing.add(owner + "." + member);
    }
  }

  private static boolean has(String owner, String member) {
    if (owner == null) {
      return false;
    }
    if (!fileOf(owner).exists()) {
      // The member may be inherited from another optional library.
      return !owner.startsWith("org/springframework/");
    }
    ClassReader type = new ClassReader(Result.from(fileOf(owner)::getContentAsByteArray).unwrap());
    return membersOf(type).contains(member)
        || has(type.getSuperName(), member)
        || Stream.of(type.getInterfaces()).anyMatch(parent -> has(parent, member));
  }

  private static Set<String> membersOf(ClassReader type) {
    Set<String> members = new HashSet<>();
    type.accept(
        new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            members.add(name + descriptor);
            return null;
          }

          @Override
          public FieldVisitor visitField(
              int access, String name, String descriptor, String signature, Object value) {
            members.add(name + descriptor);
            return null;
          }
        },
        ClassReader.SKIP_CODE);
    return members;
  }

  private static ClassPathResource fileOf(String type) {
    return new ClassPathResource(type + ".class");
  }
}
