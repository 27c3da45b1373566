package org.leafsink.fetch.http;

import java.io.IOException;
import java.net.URI;

/** What one service asks of those who download from it, and what its refusals mean. */
public interface Gate {
  /** Asks nothing. */
  Gate OPEN = new Gate() {};

  /** Returns how many downloads may be under way together. */
  default int atOnce() {
    return 3;
  }

  /** Returns the address to ask, once it may be asked. It is called before every try. */
  default URI admit(URI file, Http http, Retries retries) throws IOException {
    return file;
  }

  /** Returns what a refusal of an admitted address means at this service. */
  default Refusal judge(URI asked, Refusal refusal) {
    return refusal;
  }
}
