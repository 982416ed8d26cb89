package dev.shortlist.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shortlist.avro.Side;
import dev.shortlist.schemas.Keys.PairKey;
import dev.shortlist.schemas.Keys.ParticipantKey;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeysTest {
    @Test
    void slashesSpacesAndOtherScriptsAreEscaped() {
        assertThat(Keys.pair("ux/ui", "Zoë K", "a+b%")).isEqualTo("ux%2Fui/Zo%C3%AB%20K/a%2Bb%25");
        assertThat(Keys.participant("m", Side.EMPLOYER, "007")).isEqualTo("m/employer/007");
    }

    @Test
    void keysFromALaxerEncoderNameTheSamePair() {
        assertThat(Keys.parsePair("ux%2fui/Zoë K/a+b(1)")).isEqualTo(new PairKey("ux/ui", "Zoë K", "a+b(1)"));
    }

    @Test
    void theSideIsReadInAnyCase() {
        assertThat(Keys.parseParticipant("m/FreeLancer/f")).isEqualTo(new ParticipantKey("m", Side.FREELANCER, "f"));
        assertThatThrownBy(() -> Keys.parseParticipant("m/unknown/f")).hasMessageContaining("freelancer or employer");
    }

    @ParameterizedTest
    @CsvSource({
        "m/f, market/freelancer/employer",
        "m/f/e/, %2F",
        "m//e, empty part",
        "m/100%/e, %25",
        "m/%4/e, %25",
        "m/%-1/e, %25",
        "m/%E9/e, not UTF-8",
        "m/%ED%A0%80/e, not UTF-8",
        "m/%C0%AF/e, not UTF-8"
    })
    void aBadKeyIsRefusedWithAdvice(String key, String advice) {
        assertThatThrownBy(() -> Keys.parsePair(key))
                .isInstanceOfSatisfying(
                        BadRecordException.class,
                        e -> assertThat(e.reason().code()).isEqualTo("bad-key"))
                .hasMessageContaining(key)
                .hasMessageContaining(advice);
    }

    @Test
    void bytesThatAreNotTextAreRefusedButTheReplacementCharacterIsText() {
        assertThatThrownBy(() -> Keys.text(new byte[] {'m', (byte) 0xFF})).hasMessageContaining("not UTF-8");
        assertThat(Keys.text(new byte[] {(byte) 0xEF, (byte) 0xBF, (byte) 0xBD}))
                .isEqualTo("\uFFFD");
    }

    @Test
    void noKeyIsBuiltThatCouldNotBeReadBack() {
        assertThatIllegalArgumentException().isThrownBy(() -> Keys.market(""));
        assertThatIllegalArgumentException().isThrownBy(() -> Keys.market("\uD800"));
        assertThatIllegalArgumentException().isThrownBy(() -> Keys.participant("m", Side.UNKNOWN, "f"));
    }

    @Test
    void aMessageQuotesLittleOfAHugeKeyAndNoControlCharacter() {
        assertThatThrownBy(() -> Keys.parsePair("\n\033[2J" + "x".repeat(1_000_000)))
                .message()
                .hasSizeLessThan(400)
                .doesNotContain("\n", "\033");
    }

    @Property(seed = "1")
    void anyIdsReadBackAsTheyWereWritten(@ForAll("ids") String m, @ForAll("ids") String f, @ForAll("ids") String e) {
        assertThat(Keys.parseMarket(Keys.market(m))).isEqualTo(m);
        assertThat(Keys.parsePair(Keys.pair(m, f, e))).isEqualTo(new PairKey(m, f, e));
        assertThat(Keys.parseParticipant(Keys.participant(m, Side.EMPLOYER, e)))
                .isEqualTo(new ParticipantKey(m, Side.EMPLOYER, e));
    }

    @Property(seed = "2", tries = 10_000)
    void anyTextIsEitherABadKeyOrNamesAPairWhoseKeyCanBeBuilt(@ForAll("nearKeys") String key) {
        PairKey pair;
        try {
            pair = Keys.parsePair(key);
        } catch (BadRecordException e) {
            assertThat(e.reason()).isEqualTo(BadRecordException.Reason.BAD_KEY);
            return;
        }
        assertThat(Keys.parsePair(Keys.pair(pair.marketId(), pair.freelancerId(), pair.employerId())))
                .isEqualTo(pair);
    }

    @Provide
    Arbitrary<String> ids() {
        Arbitrary<String> anyScript = Arbitraries.integers()
                .between(0, Character.MAX_CODE_POINT)
                .filter(c -> Character.getType(c) != Character.SURROGATE)
                .map(Character::toString);
        return joined(Arbitraries.oneOf(anyScript, Arbitraries.of("/", "%", "2F", "+", " ")), 1, 8);
    }

    @Provide
    Arbitrary<String> nearKeys() {
        Arbitrary<String> piece =
                Arbitraries.of("a", "4", "F", "é", "%41", "%2f", "%C3%A9", "%00", "%", "%C3", "/", "\uD83D", "\uDE00");
        return joined(piece, 0, 3).list().ofSize(3).map(parts -> String.join("/", parts));
    }

    private static Arbitrary<String> joined(Arbitrary<String> piece, int least, int most) {
        return piece.list().ofMinSize(least).ofMaxSize(most).map((List<String> pieces) -> String.join("", pieces));
    }
}
