/** The script adds the first recipe of the manual. */
module consumer {
    requires org.pathlens.rewriting;
    requires org.pathlens.testkit;
}
