package io.flashline.cli;

import io.flashline.barcode.Barcodes;
import io.flashline.core.setup.Setup;
import io.flashline.files.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "scan", description = "Prints what a barcode means.")
final class ScanCommand implements Runnable {
    @Parameters(paramLabel = "TEXT")
    private String text;

    @Mixin
    private Where where;

    @Mixin
    private Output output;

    @Override
    public void run() {
        Setup setup = where.setup();
        Barcodes barcodes =
                new Barcodes(setup.site().catalog(), setup.settings().scanner().separator());
        try {
            output.print(barcodes.require(text));
        } catch (BadInput e) {
            throw new Unknown(e.getMessage());
        }
    }
}
