package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

public record ListPage(Frame frame, String title, String intro, List<Link> links, Grid grid, List<Link> pager)
        implements TemplateInstance {}
