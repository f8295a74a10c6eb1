package io.atalaya.store.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PagingTest {
    @Test
    void aLongLimitGivesTheLatestWithoutHoldingThem() {
        List<Long> rows = LongStream.range(0, 12_500).boxed().toList();
        List<Integer> sizesRead = new ArrayList<>();
        Listing<Long> listing = (start, backwards, size) -> {
            sizesRead.add(size);
            List<Long> page = rows.stream()
                    .map(row -> backwards ? 12_499 - row : row)
                    .filter(row -> start == null || (backwards ? row < start.id() : row > start.id()))
                    .limit(size)
                    .toList();
            return Paging.page(page, size, row -> row, row -> new Listing.Cursor(0, row));
        };

        for (int latest : List.of(10_001, 10_999, 11_000, 12_499, 12_500, Integer.MAX_VALUE)) {
            assertThat(Paging.stream(latest, listing)).isEqualTo(rows.subList(Math.max(0, 12_500 - latest), 12_500));
        }
        assertThat(sizesRead).isNotEmpty().allMatch(size -> size <= 1000);
    }
}
