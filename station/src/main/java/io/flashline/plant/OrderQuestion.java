package io.flashline.plant;

/** Has the hub look for an order, at its MES too. */
public record OrderQuestion(String order) {}
