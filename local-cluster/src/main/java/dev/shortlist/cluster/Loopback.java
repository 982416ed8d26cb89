package dev.shortlist.cluster;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** The only interface that the local cluster listens on. */
final class Loopback {
    // Not "localhost", which clients may resolve to an IPv6 address where nothing listens.
    static final String HOST = "127.0.0.1";

    private static final int MAX_PORT = 65_535;

    private Loopback() {}

    @SuppressWarnings("AddressSelection") // A literal has only one address.
    static InetSocketAddress address(int port, String server) {
        if (port < 0 || port > MAX_PORT) {
            throw new ClusterException(
                    "The port of " + server + " is " + port + ", but must be from 1 to 65535, or 0 for a free one.");
        }
        return new InetSocketAddress(HOST, port);
    }

    /** Takes a port, or a free one for 0, until the socket is closed. */
    static ServerSocket reserve(int port, String server) {
        InetSocketAddress address = address(port, server);
        try {
            return new ServerSocket(address.getPort(), 1, address.getAddress());
        } catch (IOException e) {
            throw cannotListen(port, server, e);
        }
    }

    static ClusterException cannotListen(int port, String server, IOException cause) {
        return new ClusterException(
                "Cannot start %s on port %s: %s. Stop what uses the port, or choose another (0 picks a free one)."
                        .formatted(server, port, cause.getMessage()),
                cause);
    }
}
