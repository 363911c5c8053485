package io.flashline.access;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.verifyNoInteractions;

import io.flashline.language.Languages;
import io.flashline.refusal.Conflict;
import io.flashline.setup.Setup;
import io.flashline.store.Cabinet;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class UsersTest {
    @Test
    void aNewPasswordDoesNotUndoADisableMadeSinceTheOldOneWasChecked() {
        Cabinet cabinet = mock(Cabinet.class);
        Users users = spy(new Users(cabinet, mock(Setup.class), mock(Languages.class)));
        User checked = new User("ana", Role.OPERATOR, null, false, null, true, UUID.randomUUID(), null);
        User disabled = checked.withActive(false);
        doReturn(Optional.of(disabled)).when(users).find("ana");
        doReturn(List.of(disabled)).when(users).all();

        assertThatThrownBy(() -> users.changePassword(checked, "a long password"))
                .isInstanceOf(Conflict.class);
        verifyNoInteractions(cabinet);
    }
}
