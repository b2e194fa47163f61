package io.wallflux.notify.delivery;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** One message to a destination. */
public sealed interface Notification permits WallAlert, AlertDigest {
    /** A UUID that is the same at every try, and after a restart. */
    String id();

    ObjectNode json();
}
