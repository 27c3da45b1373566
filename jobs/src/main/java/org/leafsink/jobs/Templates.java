package org.leafsink.jobs;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.leafsink.text.Markup;
import org.leafsink.text.Text;

/** Fills Mustache templates. Values are escaped for XML and HTML unless a template says not to. */
public final class Templates {
  private static final Map<String, Template> COMPILED = new ConcurrentHashMap<>();

  private Templates() {}

  /** Fills the template that lies beside a class, from maps and lists. */
  public static String fill(Class<?> owner, String name, Map<String, Object> values) {
    return COMPILED
        .computeIfAbsent(
            owner.getPackageName() + "/" + name,
            unused ->
                Mustache.compiler()
                    .withEscaper(Markup::escape)
                    .emptyStringIsFalse(true)
                    .compile(Text.resource(owner, name)))
        .execute(values);
  }
}
