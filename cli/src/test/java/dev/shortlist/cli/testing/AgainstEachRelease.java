package dev.shortlist.cli.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A test that is given each released {@link Version}. It runs under {@code -Preleases} only. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Tag("releases")
@ParameterizedTest(name = "{0}")
@MethodSource("dev.shortlist.cli.testing.Version#released")
public @interface AgainstEachRelease {}
