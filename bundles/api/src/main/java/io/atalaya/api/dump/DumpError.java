package io.atalaya.api.dump;

import java.time.Instant;

/** A terminal's refusal of a query, with the span that its memory holds. */
public record DumpError(DumpQuery query, Rule rule, Instant memoryFrom, Instant memoryTo) {
    /** The rules of order 3.3.5.1.1.8. */
    public enum Rule {
        RANGE("the range must run forwards and lie inside the terminal's memory"),
        PERIOD("the period must fit inside the range"),
        FIELDS("at least one field must be asked for");

        private final String demand;

        Rule(String demand) {
            this.demand = demand;
        }

        public String demand() {
            return demand;
        }
    }

    public String sentence() {
        return "The terminal refused the dump of %s: %s. Its memory runs from %s to %s."
                .formatted(query, rule.demand(), memoryFrom, memoryTo);
    }
}
