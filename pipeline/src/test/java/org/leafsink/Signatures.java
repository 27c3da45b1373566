package org.leafsink;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Puts what a caller can rely on in a type into lines of text. A compatible change only adds lines:
 * inherited members count as the type's, and a freedom is listed rather than a restriction.
 */
final class Signatures {
  static final String INDENT = "  ";

  private Signatures() {}

  /** Prints a release's baseline. Takes its promised jars, which must be on the class path. */
  public static void main(String[] jars) throws IOException, ClassNotFoundException {
    SortedSet<String> names = new TreeSet<>(List.of("org.leafsink.Run", "org.leafsink.RunResult"));
    for (String jar : jars) {
      try (ZipFile zip = new ZipFile(jar)) {
        zip.stream()
            .map(ZipEntry::getName)
            .filter(name -> name.endsWith(".class"))
            .forEach(name -> names.add(name.replaceFirst("\\.class$", "").replace('/', '.')));
      }
    }
    for (String name : names) {
      SortedSet<String> lines = of(name);
      if (!lines.isEmpty()) {
        System.out.println(name);
        lines.forEach(line -> System.out.println(INDENT + line));
      }
    }
  }

  /** Returns the lines for a type's binary name; none if other packages cannot see the type. */
  static SortedSet<String> of(String name) throws ClassNotFoundException {
    Class<?> type = Class.forName(name, false, Signatures.class.getClassLoader());
    SortedSet<String> lines = new TreeSet<>();
    if (!isVisible(type)) {
      return lines;
    }
    lines.add(
        (type.isInterface() ? "is an interface" : "is a class")
            + variables(type.getTypeParameters()));
    if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum()) {
      lines.add("is open to subtypes");
    }
    if (!Modifier.isAbstract(type.getModifiers()) && type.getConstructors().length > 0) {
      lines.add("is not abstract");
    }
    ancestors(type)
        .filter(ancestor -> ancestor != Object.class && isVisible(ancestor))
        .forEach(ancestor -> lines.add("is a subtype of " + name(ancestor)));
    Stream.<Member[]>of(
            type.getDeclaredConstructors(),
            type.getFields(),
            type.getMethods(),
            type.getDeclaredFields(),
            type.getDeclaredMethods())
        .flatMap(Stream::of)
        .filter(Signatures::isPromised)
        .forEach(member -> lines.add(describe(member)));
    return lines;
  }

  private static boolean isVisible(Class<?> type) {
    return isExposed(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isExposed(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  /** Leaves out what comes from the JDK, which differs between its versions. */
  private static boolean isPromised(Member member) {
    return isExposed(member.getModifiers())
        && !member.isSynthetic()
        && member.getDeclaringClass().getName().startsWith("org.leafsink.")
        && !describe(member)
            .matches("boolean equals\\(Object\\)|int hashCode\\(\\)|String toString\\(\\)");
  }

  private static Stream<Class<?>> ancestors(Class<?> type) {
    return Stream.concat(Stream.of(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .filter(Objects::nonNull)
        .flatMap(parent -> Stream.concat(Stream.of(parent), ancestors(parent)));
  }

  private static String describe(Member member) {
    String modifiers =
        Modifier.toString(member.getModifiers() & (Modifier.STATIC | Modifier.PROTECTED));
    if (member instanceof Field field) {
      return (modifiers + " " + name(field.getGenericType()) + " " + field.getName()).strip();
    }
    Executable call = (Executable) member;
    String parameters = names(call.getGenericParameterTypes());
    String thrown = names(call.getGenericExceptionTypes());
    return (modifiers
            + variables(call.getTypeParameters())
            + (call instanceof Method method
                ? " " + name(method.getGenericReturnType()) + " " + method.getName()
                : " new")
            + "("
            + (call.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
            + ")"
            + (thrown.isEmpty() ? "" : " throws " + thrown))
        .strip();
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(variable -> variable.getName() + " extends " + names(variable.getBounds()))
            .collect(joining(", ", " <", ">"));
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Signatures::name).collect(joining(", "));
  }

  private static String name(Type type) {
    return type.getTypeName().replaceAll("\\b(java\\.lang|org\\.leafsink)\\.", "");
  }
}
