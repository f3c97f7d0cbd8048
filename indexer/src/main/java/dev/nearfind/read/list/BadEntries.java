package dev.nearfind.read.list;

import java.util.ArrayList;
import java.util.List;

/** Collects what is wrong with the entries of a list, so that one message names the first ten. */
public final class BadEntries {
  private static final int MAX_LISTED = 10;

  private final List<String> listed = new ArrayList<>();
  private boolean hasMore;

  public void add(String place, String reason) {
    if (listed.size() < MAX_LISTED) {
      listed.add(place + ": " + reason);
    } else {
      hasMore = true;
    }
  }

  /** Returns whether further entries would not change the message. */
  public boolean isFull() {
    return hasMore;
  }

  public boolean isEmpty() {
    return listed.isEmpty();
  }

  public String message() {
    return String.join("; ", listed) + (hasMore ? "; and more" : "");
  }
}
