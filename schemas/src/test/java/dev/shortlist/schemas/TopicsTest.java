package dev.shortlist.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class TopicsTest {
    @Test
    void onlyTheTopicsThatHoldCurrentStateAreCompacted() {
        assertThat(Topics.DEFAULT.all())
                .map(topic -> topic.name() + " " + topic.cleanupPolicy())
                .containsExactly(
                        "shortlist.edges delete",
                        "shortlist.outcomes delete",
                        "shortlist.participants delete",
                        "shortlist.settings delete",
                        "shortlist.recommendations compact",
                        "shortlist.matches compact",
                        "shortlist.rounds delete",
                        "shortlist.dead-letters delete");
    }

    @Test
    void thePrefixIsUsedAsItIsWritten() {
        assertThat(new Topics("staging_").inputs()).map(Topic::name).allMatch(name -> name.startsWith("staging_"));
        assertThat(new Topics("").edges().name()).isEqualTo("edges");
    }

    @Test
    void aPrefixThatKafkaWouldRefuseIsRefusedAtOnce() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Topics("my team/"))
                .withMessageContaining("'my team/'");
    }
}
