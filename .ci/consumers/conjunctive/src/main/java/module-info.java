module consumer {
    requires org.pathlens.conjunctive;
    requires org.pathlens.formats;
}
