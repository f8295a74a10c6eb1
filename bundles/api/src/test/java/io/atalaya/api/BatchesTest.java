package io.atalaya.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BatchesTest {
    @Test
    void onlyTheLastIsShorterAndNoneIsEmpty() {
        assertThat(Batches.of(List.of(1, 2, 3, 4, 5), 2)).containsExactly(List.of(1, 2), List.of(3, 4), List.of(5));
        assertThat(Batches.of(List.of(1, 2), 2)).containsExactly(List.of(1, 2));
        assertThat(Batches.of(List.of(), 2)).isEmpty();
    }

    @Test
    void aStreamIsReadNoFurtherThanItsPiecesAre() {
        AtomicInteger read = new AtomicInteger();

        assertThat(Batches.of(Stream.generate(read::incrementAndGet), 2)
                        .limit(2)
                        .toList())
                .containsExactly(List.of(1, 2), List.of(3, 4));
        assertThat(read).hasValue(4);
        assertThat(Batches.of(Stream.of(1, 2, 3), 2)).containsExactly(List.of(1, 2), List.of(3));
        assertThat(Batches.of(Stream.of(), 2)).isEmpty();
    }
}
