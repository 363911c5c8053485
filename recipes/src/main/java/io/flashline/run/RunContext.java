package io.flashline.run;

import io.flashline.catalog.PartContext;
import io.flashline.message.Message;
import java.util.Optional;

/** Tells a driver what a run knows, and puts what it says on the traveller. */
final class RunContext extends PartContext {
    private final Job job;
    private final Traveller traveller;

    RunContext(Bench bench) {
        super(bench.site().catalog(), bench::partOf);
        job = bench.job();
        traveller = bench.traveller();
    }

    @Override
    public boolean mayEnableHealth() {
        return true;
    }

    @Override
    public Optional<String> labelSerial() {
        return Optional.ofNullable(job.ticket().serial()).filter(serial -> job.isForPlainPart());
    }

    @Override
    public void note(String note) {
        traveller.note(note);
    }

    @Override
    public void mark(Message mark) {
        traveller.mark(mark);
    }

    @Override
    public void mark(String mark) {
        mark(Message.plain(mark));
    }
}
