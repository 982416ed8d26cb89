package dev.shortlist.service.wire;

import dev.shortlist.schemas.BadRecordException;
import dev.shortlist.schemas.RegistryException;
import java.io.InterruptedIOException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.List;
import javax.net.ssl.SSLException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;

/** Tells a registry that is away from a record that is bad. Our serde says which; another's causes must be read. */
final class RegistryFaults {
    private static final String SCHEMA_NOT_FOUND = "error code: 40403";

    private static final List<Class<?>> OUTAGES = List.of(
            RegistryException.class,
            RetriableException.class,
            AuthenticationException.class,
            AuthorizationException.class,
            SocketException.class,
            InterruptedIOException.class,
            UnknownHostException.class,
            SSLException.class);

    private RegistryFaults() {}

    static boolean isOutage(Throwable failure) {
        if (failure instanceof BadRecordException) {
            return false;
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            // Confluent's, known here only by name. It ends its message with the registry's error code.
            if (cause.getClass().getSimpleName().equals("RestClientException")) {
                return !String.valueOf(cause.getMessage()).endsWith(SCHEMA_NOT_FOUND);
            }
            Class<?> type = cause.getClass();
            if (OUTAGES.stream().anyMatch(outage -> outage.isAssignableFrom(type))) {
                return true;
            }
        }
        return false;
    }
}
