module consumer {
    requires org.pathlens.losslessness;
}
