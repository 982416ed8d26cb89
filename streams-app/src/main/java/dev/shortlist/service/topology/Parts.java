package dev.shortlist.service.topology;

import dev.shortlist.service.config.ServiceConfig;
import dev.shortlist.service.metrics.Meters;

/** What the processors of one instance share. */
record Parts(
        ServiceConfig config,
        InputDecoder decoder,
        OutputEncoder encoder,
        Envelope envelope,
        Refusals refusals,
        Backlog backlog,
        Solvers solvers,
        Shards shards,
        Meters meters) {

    static Parts of(
            ServiceConfig config,
            TopicLayout layout,
            TopicSerdes serdes,
            Backlog backlog,
            Solvers solvers,
            Shards shards,
            Meters meters) {
        return new Parts(
                config,
                new InputDecoder(config.topics(), serdes),
                new OutputEncoder(config.topics(), serdes),
                new Envelope(config.topics()),
                new Refusals(config.topics().deadLetters().name(), layout.deadLetterBytes(), meters),
                backlog,
                solvers,
                shards,
                meters);
    }
}
