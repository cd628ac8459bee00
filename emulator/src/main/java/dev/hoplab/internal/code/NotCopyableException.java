package dev.hoplab.internal.code;

/** Says why some code or one of its objects cannot be made again. */
public final class NotCopyableException extends RuntimeException {
  NotCopyableException(String reason) {
    super(reason);
  }

  NotCopyableException(String reason, Throwable cause) {
    super(reason, cause);
  }
}
