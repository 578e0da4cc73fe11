"""The output folder: a build's files arrive together or not at all, and no user's file is lost."""
