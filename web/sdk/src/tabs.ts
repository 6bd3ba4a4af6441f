const NAME = "tenure.session";

/**
 * The tabs of a browser share one refresh cookie, which works once. So they take turns at using it, and tell each other
 * whose it is. No token is stored or sent between them.
 */
export class Tabs {
  constructor(onChange: (holder: string | null) => void) {
    addEventListener("storage", (event) => {
      if (event.key === NAME) {
        onChange(event.newValue);
      }
    });
  }

  /** Whose session the cookie holds. Without one, asking the server would only earn a 401. */
  get holder(): string | null {
    return localStorage.getItem(NAME);
  }

  set holder(value: string | null) {
    if (value === null) {
      localStorage.removeItem(NAME);
    } else {
      localStorage.setItem(NAME, value);
    }
  }

  async inTurn<T>(work: () => Promise<T>): Promise<T> {
    return await navigator.locks.request(NAME, work);
  }
}
