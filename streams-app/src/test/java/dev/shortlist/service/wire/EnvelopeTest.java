package dev.shortlist.service.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shortlist.market.Command;
import dev.shortlist.market.Result;
import dev.shortlist.schemas.Topics;
import dev.shortlist.service.deadletter.Received;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class EnvelopeTest {
    private static final int COMMAND_FORMAT = 5;
    private static final int KIND = 7;
    private static final int RESULT = 12;

    private final Envelope envelope = new Envelope(Topics.DEFAULT);
    private final Received source = new Received("shortlist.outcomes", 3, 9, 7, new byte[] {'k'}, new byte[] {'v'});
    private final byte[] wrapped = envelope.wrap(new Command.Outcome(7, "f", "e", Result.PASSED, null), source);

    @Test
    void aCommandOfALaterFormatKindOrResultIsRefusedAndItsRecordIsStillThere() {
        for (int position : new int[] {COMMAND_FORMAT, KIND, RESULT}) {
            byte[] later = wrapped.clone();
            later[position] = 99;

            assertRefused(later, "99");
            assertThat(envelope.source(later).orElseThrow())
                    .usingRecursiveComparison()
                    .isEqualTo(source);
        }
    }

    @Test
    void anEnvelopeOfALaterFormatIsRefusedUnopened() {
        wrapped[0] = 2;

        assertRefused(wrapped, "format 2, but this version reads up to 1");
        assertThat(envelope.source(wrapped)).isEmpty();
    }

    @Test
    void bytesThatEndTooSoonOrClaimTooMuchAreRefused() {
        for (int length = 0; length <= RESULT; length++) {
            assertRefused(Arrays.copyOf(wrapped, length), "layout");
        }
        wrapped[1] = Byte.MAX_VALUE;

        assertRefused(wrapped, "layout");
        assertThat(envelope.source(wrapped)).isEmpty();
    }

    private void assertRefused(byte[] bytes, String says) {
        assertThatThrownBy(() -> envelope.command(bytes))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.reason()).isEqualTo("later-version"))
                .hasMessageContaining(says);
    }
}
