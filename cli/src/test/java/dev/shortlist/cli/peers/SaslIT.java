package dev.shortlist.cli.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.shortlist.cli.testing.TestCluster;
import dev.shortlist.cluster.LocalBroker;
import dev.shortlist.service.engine.ServiceException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Every client that the service makes must carry the credentials: Streams' own, and ours beside them. */
@Timeout(120)
class SaslIT {
    private static final String PASSWORD = "correct-horse";

    private static LocalBroker broker;

    @TempDir
    Path directory;

    @BeforeAll
    static void startBroker(@TempDir Path data) {
        broker = LocalBroker.builder(data).saslPlain("shortlist", PASSWORD).start();
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void aMarketRunsOnABrokerThatDemandsSasl() throws Exception {
        withPassword(PASSWORD).assertEndsInTheBestHires(directory);
    }

    @Test
    void aWrongPasswordStopsTheStartAndIsNotShown() {
        Throwable failure = catchThrowable(() -> withPassword("battery-staple").startService(directory));

        assertThat(failure).isInstanceOf(ServiceException.class).hasMessageContaining("Authentication failed");
        assertThat(Utils.stackTrace(failure)).doesNotContain("battery-staple");
    }

    private static SmallMarket withPassword(String password) {
        Map<String, Object> security = broker.clientProperties();
        security.remove("bootstrap.servers");
        security.replaceAll((name, value) -> value.toString().replace(PASSWORD, password));
        return new SmallMarket(
                "sasl.", broker.bootstrapServers(), TestCluster.shared().registryUrl(), security, Map.of());
    }
}
