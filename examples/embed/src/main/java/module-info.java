/** A host application, which runs on the class path or the module path. */
module com.example.embed {
  requires org.riemannstein.all;
}
