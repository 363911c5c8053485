package io.flashline.erase;

import io.flashline.ata.AtaCommand;
import io.flashline.bulk.Content;
import io.flashline.catalog.Feature;
import io.flashline.run.Bench;
import java.util.Optional;

/** The vendor command C3h. On any other family that opcode may mean anything. */
final class EraseAllBlocks implements Eraser {
    @Override
    public Optional<String> obstacle(Bench bench) {
        return bench.has(Feature.ERASE_ALL_BLOCKS) ? Optional.empty() : Optional.of(CARD_LACKS_IT);
    }

    @Override
    public Optional<Content> erase(Bench bench, Plan plan) {
        bench.dial().waiting("Erasing all blocks", EraseTime.estimate(bench.identity(), false));
        bench.link().execute(AtaCommand.eraseAllBlocks(plan.physicalBlocks(), EraseTime.byCapacity(bench.identity())));
        return Optional.empty();
    }
}
