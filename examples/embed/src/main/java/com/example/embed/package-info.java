/** A host application. */
@org.jspecify.annotations.NullMarked
package com.example.embed;
