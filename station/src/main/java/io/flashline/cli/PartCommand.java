package io.flashline.cli;

import io.flashline.catalog.Catalog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "part", description = "Prints what the catalog knows of a part number.")
final class PartCommand implements Runnable {
    @Parameters(paramLabel = "NUMBER")
    private String number;

    @Mixin
    private Where where;

    @Mixin
    private Output output;

    @Override
    public void run() {
        output.print(Unknown.part(Catalog.load(where.setup().data().catalog()), number));
    }
}
