package org.leafsink.fetch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.leafsink.fetch.earthdata.Login;
import org.leafsink.fetch.http.Refusal;
import org.leafsink.fetch.http.Retries;
import org.leafsink.input.InputException;

/** What could not be fetched, kept so that the rest can go on. */
final class Failures {
  private static final String AGAIN =
      "what has arrived is kept, and the same command goes on from there";

  private final Supplier<Login> login;
  private final List<String> found = new ArrayList<>();
  private boolean theUsers;
  private boolean lasting;

  Failures(Supplier<Login> login) {
    this.login = login;
  }

  /** Returns a step's result, or nothing after noting its failure. */
  <T> Optional<T> attempt(String what, boolean withLogin, Retries.Attempt<T> step) {
    try {
      return Optional.of(step.make());
    } catch (IOException e) {
      Refusal.Kind kind = Refusal.kindOf(e);
      boolean refused = withLogin && kind == Refusal.Kind.LOGIN;
      theUsers |= refused || kind == Refusal.Kind.SET_UP;
      lasting |= kind != Refusal.Kind.PASSING && kind != Refusal.Kind.RATIONED;
      found.add(
          "cannot fetch "
              + what
              + ": "
              + e.getMessage()
              + "."
              + (refused ? " " + login.get().remedy() : ""));
      return Optional.empty();
    }
  }

  /** Stops if the user has something to mend. */
  void throwIfTheUsers() {
    if (theUsers) {
      throw new InputException(found);
    }
  }

  void throwIfAny() {
    throwIfTheUsers();
    if (!found.isEmpty()) {
      throw new UncheckedIOException(
          String.join("\nerror: ", found)
              + (lasting
                  ? "\n"
                      + "If the service has changed, download that input by hand"
                      + " (docs/inputs.md). If it is only down"
                  : "\nTry again later"),
          new IOException(AGAIN));
    }
  }
}
