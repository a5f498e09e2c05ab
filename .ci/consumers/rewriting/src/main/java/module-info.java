module consumer {
    requires org.pathlens.rewriting;
}
