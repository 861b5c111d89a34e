/** A fault in what the user gave us, or in their files. Its message says all that they need. */
export class UserError extends Error {
  override name = "UserError";
}

const causes: Record<string, string> = {
  EACCES: "permission denied",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be too large",
  EISDIR: "it is a folder",
  ELOOP: "its links lead in a circle",
  ENAMETOOLONG: "the name is too long",
  ENOENT: "there is no such file or folder",
  ENOSPC: "there is no space left on the device",
  ENOTDIR: "part of the path is not a folder",
  EEXIST: "part of the path is not a folder",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
};

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A system error in plain words, as in "cannot read x.ench: permission denied". */
export function cannot(action: string, error: unknown): UserError {
  return new UserError(`cannot ${action}: ${causes[codeOf(error) ?? ""] ?? (error as Error).message}`, {
    cause: error,
  });
}

export function attempt<Result>(action: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw cannot(action, error);
  }
}
